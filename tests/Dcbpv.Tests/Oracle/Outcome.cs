using System.Globalization;
using System.Text;
using Dcbpv.Generator.Core;

namespace Dcbpv.Tests.Oracle;

/// <summary>Where a run of the machine stopped, and after how many steps.</summary>
internal sealed record Outcome(Ending Ending, Configuration Final, long Steps)
{
    public string Output => Final.Output?.ToString() ?? "";

    /// <summary>The value returned, or the argument of the error. <see cref="Readback"/> makes a plain term of it.</summary>
    public Term Value => Closed.Unmark(Final.M switch
    {
        Term.Return returned when Ending == Ending.Returned => returned.Value,
        Term.Perform error when Ending == Ending.Error => error.Arguments[0],
        _ => throw new InvalidOperationException($"The run has no value: it ended as {Ending} after {Steps} steps"),
    });

    /// <summary>A value as C# prints it, where it is a number, a string, a <c>Bool</c> or a tuple of those; other data as <c>C(x, y)</c>.</summary>
    public static string Show(Term value)
    {
        var text = new StringBuilder();
        var pending = new Stack<Term>([value]);
        while (pending.TryPop(out var next))
        {
            text.Append(Closed.Unmark(next) switch
            {
                Term.Text literal => literal.Value,
                Term.Number number => number.Value.ToString(CultureInfo.InvariantCulture),
                Term.Construct { Constructor: var truth } when truth.Data == Builtins.Bool => (truth == Builtins.True).ToString(),
                Term.Construct data when data.Constructor.Fields.All(field => field.IsErased) => data.Constructor.Name,
                Term.Construct data => data.Constructor.Name + Open(data.Arguments.Where((_, i) => !data.Constructor.Fields[i].IsErased)),
                Term.Tuple tuple => Open(tuple.Items.Where(item => Closed.Unmark(item) is not Term.Erased)),
                _ => "_",
            });
        }

        return text.ToString();

        string Open(IEnumerable<Term> items)
        {
            pending.Push(new Term.Text(")"));
            foreach (var piece in items.SelectMany(item => new[] { new Term.Text(", "), item }).Skip(1).Reverse())
            {
                pending.Push(piece);
            }

            return "(";
        }
    }

    /// <summary>The result as <see cref="Show"/> gives it, or else how the run ended.</summary>
    public override string ToString() => Ending switch
    {
        Ending.Returned => Show(Value),
        Ending.Error => $"error {Show(Value)}",
        _ => Ending.ToString(),
    };
}
