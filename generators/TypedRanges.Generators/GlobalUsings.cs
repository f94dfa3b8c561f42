global using Microsoft.CodeAnalysis;
global using TypedRanges.Model;
