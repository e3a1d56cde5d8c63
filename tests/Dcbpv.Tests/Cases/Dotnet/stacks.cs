using System;
using System.IO;
using System.Linq;
using Dcbpv.Runtime;
using static Dotnet.Stacks;

namespace Dotnet;

public static class StacksCheck
{
    static readonly IPrint Mute = new TextPrinter(TextWriter.Null);

    public static string Run() =>
        $"{Next(_ => 1, Mute)} {All().First().Item2(_ => 1, Mute)} {Drained(new Caller())} {Pure(_ => 0)} {Open(_ => 0)}";

    class Caller : IDrain
    {
        public long Drain(Func<Func<IPrint, long>, IPrint, long> s) => s(_ => 1, Mute);
    }
}
