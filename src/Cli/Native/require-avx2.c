// Linked into the native x64 build. On an older CPU the .NET runtime would abort, with a core dump and a message
// that names neither the program nor the way out. It does so before any C# runs, so this check cannot be C#.
#include <stdio.h>
#include <stdlib.h>

__attribute__((constructor)) static void require_avx2(void)
{
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2") || !__builtin_cpu_supports("fma"))
    {
        fputs("smz: this native build needs a CPU with AVX2, BMI2 and FMA (the ordinary build runs on any)\n", stderr);
        _Exit(1);
    }
}
