- id: xylem-format
  name: Format XML
  entry: xylem format --write
  language: node
  types: [xml]
- id: xylem-check
  name: Check XML
  entry: xylem check
  language: node
  types: [xml]
