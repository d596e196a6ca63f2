// Picks a document, chapter or turn, from those nearby or by searching all their names.

import { h, number, region, reveal } from "./dom.js";

export function createPicker(app) {
  let answered; // The query that the offers are for.
  const name = h("bdi");
  const opener = h("button.plain.opener", { "aria-label": "Choose a document or part", onclick }, name);
  const search = h("input", {
    type: "search",
    dir: "auto",
    placeholder: "Search by name",
    "aria-label": "Search by name",
    oninput: () => app.change({ document_query: search.value }),
    onkeydown: (event) => event.key === "Enter" && pickFirst(event),
  });
  const offers = h("div.offers");
  const menu = h("div.menu", { hidden: true }, search, offers);
  const close = () => app.view.picking && app.change({ picking: false });
  const onkeydown = ({ key }) => key === "Escape" && close();
  const element = h("div.picker", { onkeydown }, opener, menu);
  app.onPress(({ target }) => element.isConnected && !element.contains(target) && close());

  function pickFirst(event) {
    event.preventDefault(); // The key would go on to press the opener, which gets the focus.
    if (answered === search.value) offers.querySelector("button")?.click();
  }

  function onclick() {
    search.value = "";
    app.change({ picking: !app.view.picking, document_query: "" });
  }

  const drawOffers = region(offers, ({ offered, matching, current }) => [
    offered.map(({ name, about, place, is_part }) =>
      h(
        is_part ? "button.part" : "button",
        {
          "aria-current": `${place === current.place && name === current.name}`,
          onclick: () => {
            app.goTo(place, { picking: false, whole_document: !is_part });
            opener.focus();
          },
        },
        h("bdi", {}, name),
        about && h("small", {}, about),
      ),
    ),
    !matching && h("p.note", {}, "Nothing has that name."),
    matching > offered.length &&
      h("p.note", {}, `${offered.length} of ${number(matching)}. Type to find the others.`),
  ]);

  function update(picker) {
    answered = picker.query;
    const opened = menu.hidden && picker.offered;
    name.textContent = picker.current.label;
    menu.hidden = !picker.offered;
    opener.setAttribute("aria-expanded", !menu.hidden);
    if (picker.offered) drawOffers(picker);
    if (opened) {
      search.focus();
      const current = offers.querySelector("[aria-current=true]");
      if (current) reveal(offers, current);
    }
  }
  return { element, update };
}
