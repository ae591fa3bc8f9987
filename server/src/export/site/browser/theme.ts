// The reader's choice of light or dark, which every page of a site shares.

const KEY = "dustdoc-theme";
const page = document.documentElement;

// Storage throws where the reader has turned it off, and the choice then lasts for one page.
function withStorage(use: (storage: Storage) => void): void {
  try {
    use(localStorage);
  } catch {}
}

export function restoreTheme(): void {
  withStorage((storage) => {
    const theme = storage.getItem(KEY);
    if (theme) page.dataset.theme = theme;
  });
}

export function toggleTheme(): void {
  const isDark = page.dataset.theme
    ? page.dataset.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  const theme = isDark ? "light" : "dark";
  page.dataset.theme = theme;
  withStorage((storage) => storage.setItem(KEY, theme));
}
