global using System.ComponentModel;
global using System.Runtime.CompilerServices;
global using TypedRanges.CompilerServices;
global using static System.Runtime.CompilerServices.MethodImplOptions;

[module: SkipLocalsInit]
