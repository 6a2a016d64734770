const THEME_ITEM = "rolegraph.theme";

export const THEMES = [
  { id: "system", name: "Same as the system" },
  { id: "light", name: "Light" },
  { id: "dark", name: "Dark" },
];

export function storedTheme(): string {
  return localStorage.getItem(THEME_ITEM) ?? "system";
}

export function applyStoredTheme(): void {
  document.documentElement.dataset.theme = storedTheme();
}

export function chooseTheme(theme: string): void {
  localStorage.setItem(THEME_ITEM, theme);
  applyStoredTheme();
}
