// Zooming, layers, and finding cards. The page can be read without any of it.
"use strict";
const map = document.getElementById("map");
const numbers = (text) => text.split(" ").map(Number);
const whole = numbers(map.getAttribute("viewBox"));
const chosen = document.createElementNS(map.namespaceURI, "rect");
chosen.classList.add("chosen");
let view = whole;

// Shows a part of the map around a centre. Every view has the map's shape, so the page stays put.
function show(x, y, share) {
  const [width, height] = [whole[2] * share, whole[3] * share];
  view = share >= 1 ? whole : [x - width / 2, y - height / 2, width, height];
  map.setAttribute("viewBox", view.join(" "));
  map.style.setProperty("--zoom", Math.min(share, 1));
}

const centre = () => new DOMPoint(view[0] + view[2] / 2, view[1] + view[3] / 2);
const under = (event) =>
  new DOMPoint(event.clientX, event.clientY).matrixTransform(map.getScreenCTM().inverse());

function zoom(factor, fixed) {
  const share = Math.max(0.002, (factor * view[2]) / whole[2]);
  const ratio = (share * whole[2]) / view[2];
  const { x, y } = centre();
  show(fixed.x + (x - fixed.x) * ratio, fixed.y + (y - fixed.y) * ratio, share);
}

map.addEventListener("wheel", (event) => {
  if (event.ctrlKey || event.metaKey) {
    event.preventDefault();
    zoom(Math.exp(Math.max(-50, Math.min(50, event.deltaY)) / 150), under(event));
  }
}, { passive: false });
map.addEventListener("dblclick", (event) => zoom(0.5, under(event)));

let grabbed = null;
let dragged = false;
map.addEventListener("dragstart", (event) => event.preventDefault());
map.addEventListener("pointerdown", (event) => {
  grabbed = under(event);
  dragged = false;
});
map.addEventListener("pointermove", (event) => {
  if (!event.buttons) {
    grabbed = null;
  } else if (grabbed && view !== whole) {
    const now = under(event);
    dragged = true;
    show(centre().x + grabbed.x - now.x, centre().y + grabbed.y - now.y, view[2] / whole[2]);
  }
});
map.addEventListener("click", (event) => dragged && event.preventDefault());

document.addEventListener("click", (event) => {
  const data = event.target.closest("[data-zoom], [data-box], [data-spot]")?.dataset ?? {};
  if (data.zoom) {
    zoom(Number(data.zoom), centre());
  } else if (data.box) {
    const [x, y, width, height] = numbers(data.box);
    show(x + width / 2, y + height / 2, height / whole[3]);
  } else if (data.spot) {
    const [x, y, height] = numbers(data.spot);
    for (const [name, value] of Object.entries({ x: x - 20, y: y - 20, width: 40, height: 40 })) {
      chosen.setAttribute(name, value);
    }
    map.querySelector(".places").append(chosen);
    show(x, y, Math.max(0.02, height / whole[3]));
  }
});

for (const box of document.querySelectorAll("[data-layer]")) {
  box.addEventListener("change", () => {
    for (const layer of map.querySelectorAll("." + box.dataset.layer)) {
      layer.classList.toggle("off", !box.checked);
    }
  });
}

const cards = [...document.querySelectorAll("article")];
document.getElementById("find")?.addEventListener("input", (event) => {
  const wanted = event.target.value.toLowerCase();
  for (const card of cards) {
    const text = card.querySelector("h3").textContent + " " + card.querySelector("ul").textContent;
    card.hidden = !text.toLowerCase().includes(wanted);
  }
});
document.getElementById("sort")?.addEventListener("change", (event) => {
  const key = event.target.value;
  cards.sort((a, b) => b.dataset[key] - a.dataset[key]);
  document.getElementById("cards").append(...cards);
});
