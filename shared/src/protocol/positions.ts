// The shapes that the custom requests share with LSP, which the core does not import.

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface TextEdit {
  range: Range;
  newText: string;
}

export interface DocumentId {
  uri: string;
}
