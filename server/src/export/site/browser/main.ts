// The site's script. Every page reads fine without it.
import { byId } from "./elements";
import { setUpNavigation } from "./navigation";
import { addReadingAids } from "./reading-aids";
import { setUpSearch } from "./search";
import { restoreTheme, toggleTheme } from "./theme";

// This much runs before the page is drawn, so that nothing flashes.
document.documentElement.classList.add("scripted");
restoreTheme();

document.addEventListener("DOMContentLoaded", () => {
  byId("theme").addEventListener("click", toggleTheme);
  // A phone has no `/` key at hand, and no room to name it.
  if (matchMedia("(max-width: 52rem)").matches) byId<HTMLInputElement>("query").placeholder = "Search";
  setUpSearch(document.documentElement.dataset.root ?? "");
  setUpNavigation();
  addReadingAids();
});
