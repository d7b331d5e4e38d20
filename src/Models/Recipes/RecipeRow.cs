namespace Smz.Models.Recipes;

/// <summary>One numbered recipe.</summary>
/// <param name="Settings">The kernel, and its numbers.</param>
/// <param name="Content">What it is made for, if that decides a filter or a parameter.</param>
internal sealed record RecipeRow(KernelSettings Settings, Content? Content = null);
