// Runs before the page is first painted, so that it never flashes in the wrong theme.
{
  const systemTheme = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  try {
    document.documentElement.dataset.theme = localStorage.getItem('theme') ?? systemTheme;
  } catch {
    document.documentElement.dataset.theme = systemTheme;
  }
}
