// Shows the page that the address names, and wires up the header.

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

const searchBox = /** @type {HTMLInputElement} */ (byId("search"));

/** @type {() => [string, string]} */
function currentAddress() {
  const [, name = "", ...rest] = location.hash.split("/");
  try {
    return [name, decodeURIComponent(rest.join("/"))];
  } catch {
    return [name, rest.join("/")];
  }
}

/** @type {(name: string, key: string) => void} */
function show(name, key) {
  const { title, content } = (PAGES.get(name) ?? missingPage)(key);
  document.title = name === "" ? title : `${title} · ${library.title}`;
  byId("page").replaceChildren(...content);
  scrollTo(0, 0);
}

function followAddress() {
  const [name, key] = currentAddress();
  searchBox.value = name === "search" ? key : "";
  show(name, key);
}

// The index is then ready by the first key.
searchBox.addEventListener("focus", () => setTimeout(indexedTheorems));

searchBox.addEventListener("input", () => {
  const query = searchBox.value;
  const isBlank = query.trim() === "";
  // A search is one entry of the history, however many keys it took.
  const change = currentAddress()[0] === "search" ? "replaceState" : "pushState";
  show(isBlank ? "" : "search", query);
  history[change](null, "", isBlank ? "#/" : address("search", query));
});

addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== searchBox) {
    event.preventDefault();
    searchBox.select();
    searchBox.focus();
  } else if (event.key === "Enter" && event.target === searchBox && searchBox.value.trim() !== "") {
    /** @type {HTMLElement | null} */ (document.querySelector(".cards a"))?.click();
  }
});

byId("theme").addEventListener("click", () => {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme
    ? dataset.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
});

byId("home").textContent = library.title;
addEventListener("hashchange", followAddress);
followAddress();
