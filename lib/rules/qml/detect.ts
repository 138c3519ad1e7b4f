/** Tells a .qmlproject by its content. It imports nothing, so that other dialects do not pay for this one. */

const BLANK_OR_COMMENT = /\s+|\/\/.*|\/\*[^]*?\*\//y;

export function isQmlProject(text: string): boolean {
  const start = skipComments(text, 0);
  const opening = /import\s+QmlProject\b|Project\b/y;
  opening.lastIndex = start;
  const word = opening.exec(text)?.[0];
  // "Project" alone could be a job file's input folder.
  return word === "Project" ? text[skipComments(text, opening.lastIndex)] === "{" : word !== undefined;
}

function skipComments(text: string, offset: number): number {
  BLANK_OR_COMMENT.lastIndex = offset;
  while (BLANK_OR_COMMENT.test(text)) offset = BLANK_OR_COMMENT.lastIndex;
  return offset;
}
