# A change to a base or a data file, or its deletion, can break files that the commit leaves alone.
- id: brcp-validate
  name: Validate brcp input files
  entry: brcp validate --strict inputs
  language: python
  pass_filenames: false
  always_run: true
