// What Kong computed for this page. LessonJson.java writes it.

export const lesson = JSON.parse(document.getElementById("lesson").textContent);

export const nameOf = (node) => lesson.nodes[node].name;

export const keyOf = (node) => lesson.nodes[node].key;

/** Figures share their shapes and links, and list them by number. */
export const figureOf = (figure) => ({
  shapes: figure.shapes.map((i) => lesson.shapes[i]),
  links: figure.links.map((i) => lesson.links[i]),
});

/** The nodes that an equation removes, and those that their tokens come from. */
export const below = (equation) => (equation.kind === "A" ? equation.terms : [equation.left]);

export const above = (equation) => (equation.kind === "A" ? [equation.left] : equation.terms);

export const nodesOf = (equation) => [equation.left, ...equation.terms];

export const arcKey = (from, to) => JSON.stringify([from, to]);

export const arcsOf = (equation) =>
  above(equation).flatMap((parent) => below(equation).map((child) => arcKey(keyOf(parent), keyOf(child))));
