- id: gfdoc-check
  name: gfdoc check
  description: Refuses a commit in which an entry is not confirmed.
  entry: gfdoc check
  language: python
  files: (^|/)entries/(?!\.|__)[^/]+\.py$
  require_serial: true
