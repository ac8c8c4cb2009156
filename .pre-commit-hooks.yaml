- id: brcp-validate
  name: Validate brcp input files
  entry: brcp validate --strict
  language: python
  files: ^inputs/.*\.ya?ml$
