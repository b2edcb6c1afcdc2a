// Searches this page. Without scripts the box stays hidden, and the index below it serves.
const box = document.getElementById("search"), hits = document.getElementById("hits");
const MOST = 40;
// As the print has them: a plain minus, and no zero before the point.
const plain = text => text.toLowerCase().replaceAll("−", "-").replace(/(^|[^\d.])0\./g, "$1.");
const words = node => node.textContent.replace(/\s+/g, " ").trim();
const places = [...document.querySelectorAll(".formula, .item, figure, .title, summary:has(.anchor), td")]
  .map(node => ({ node, text: plain(words(node)) }));

function show(node) {
  document.querySelectorAll(".filters").forEach(form => form.reset());
  for (let fold = node; (fold = fold.parentElement?.closest("details")); ) fold.open = true;
  document.querySelector(".found")?.classList.remove("found");
  node.classList.add("found");
  node.scrollIntoView({ block: "center", inline: "center" });
}

function describe(node) {
  const place = node.closest("[data-place]")?.dataset.place ?? "Table";
  if (node.tagName !== "TD") return `${place}: ${words(node).slice(0, 110)}`;
  const heading = words(node.closest("table").rows[0].cells[node.cellIndex]);
  return `${place}; ${words(node.parentElement.cells[0])}; ${heading}: ${words(node).slice(0, 60)}`;
}

box.addEventListener("input", () => {
  const query = plain(box.value.trim()).replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  // II.5.1 is neither III.5.1 nor II.5.10, and .46 is not 1.46.
  const pattern = new RegExp(`(?<![a-z\\d])${query}${/\d$/.test(query) ? "(?!\\d)" : ""}`);
  const found = query ? places.filter(place => pattern.test(place.text)) : [];
  const handicap = node => (node.matches(".formula") ? 0 : node.matches("td") ? 20 : 1);
  const rank = ({ node, text }) => text.search(pattern) + handicap(node);
  found.sort((a, b) => rank(a) - rank(b)); // A formula or heading that starts with it, then cells.
  hits.replaceChildren(...found.slice(0, MOST).map(({ node }) => {
    const item = document.createElement("li"), link = item.appendChild(document.createElement("a"));
    link.href = `#${(node.closest("[id]") ?? node).id}`;
    link.textContent = describe(node);
    link.addEventListener("click", () => setTimeout(show, 0, node));
    return item;
  }));
  document.getElementById("hit-count").textContent =
    query ? `${found.length} found${found.length > MOST ? `; the first ${MOST} are listed` : ""}` : "";
});
document.getElementById("searching").hidden = false;
