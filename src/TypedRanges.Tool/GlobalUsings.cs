global using System.Runtime.CompilerServices;
global using System.Text;
global using static System.Runtime.CompilerServices.MethodImplOptions;
