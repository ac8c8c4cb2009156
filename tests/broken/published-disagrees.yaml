# expect: :4: published.brcp.peak | disagrees | 354,000
extends: 2025
published:
  brcp.peak: 355,000
