import * as fc from "fast-check";

function placesIn(node, path = []) {
  const members = typeof node === "object" && node !== null ? Object.entries(node) : [];
  return members.flatMap(([key, member]) => [[...path, key], ...placesIn(member, [...path, key])]);
}

function changed(node, [key, ...rest], replacement) {
  if (key === undefined) return replacement;
  if (typeof node !== "object" || node === null) return node;
  const member = changed(node[key], rest, replacement);
  return Array.isArray(node)
    ? node.map((old, index) => String(index) === key ? member : old)
    : { ...node, [key]: member };
}

/** `document` as text, with up to two of `values` in any place, now and then under another of its keys or `keys`. */
export function editedJson(document, values, keys) {
  const places = placesIn(document);
  const key = fc.constantFrom(...places.flat(), ...keys);
  const place = fc.tuple(fc.constantFrom(...places), fc.option(key, { freq: 2 }))
    .map(([path, otherKey]) => otherKey === null ? path : path.with(-1, otherKey));
  const edits = fc.array(fc.tuple(place, values), { maxLength: 2 });
  return edits.map((list) => JSON.stringify(list.reduce((node, edit) => changed(node, ...edit), document)));
}
