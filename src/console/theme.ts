const THEME_ITEM = "rolegraph.theme";

export const THEMES = ["system", "light", "dark"] as const;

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
