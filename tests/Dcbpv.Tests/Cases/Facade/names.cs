using Dcbpv.Runtime;

namespace Facade;

public static class NamesCheck
{
    sealed class Handler : Names.IHandlers
    {
        long Names.IHandlers.Handler(long blame, long call, long machine) => blame + machine;

        long Names.IHandlers.GetType() => 6;
    }

    public static string Run()
    {
        var equals = new Names.System.Equals(1, 2);
        return string.Join(" | ",
            Names.Add(@this: 1, @class: 2),
            $"{equals} {equals.GetType} {equals.ToString} {equals.Equals(new Names.System.Equals(1, 2))}",
            new Names.NamesValue(5).Names,
            $"{new Names.Slot<int>(4, 0, 0).TMachine} {new Names.System.Text("a").TextValue}",
            new Names.Tree.TreeValue(new Names.Tree.Leaf()),
            Names.GetHashCode(1, 2, 3, ""),
            Names.Exports(1, new Handler()),
            $"{Names.Labels().Item1} {Names.Labels().ToStringValue}",
            Names.Größe(0, 0, new Names.List(), new Option<Names.NamesValue>.None()));
    }
}
