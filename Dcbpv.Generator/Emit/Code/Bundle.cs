using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <summary>Variables as one value, for a thunk or a frame to hold: unboxed in a value tuple, unless they are very many.</summary>
internal sealed class Bundle(Spelling spelling, Local[] variables)
{
    private const int LongestTuple = 21;

    public string[] Parameters => Each((variable, i) => $"{spelling.Type(variable.Representation)} v{i}");

    public string Type => variables.Length switch
    {
        0 => "int",
        1 => spelling.Type(variables[0].Representation),
        <= LongestTuple => $"({string.Join(", ", Each((variable, _) => spelling.Type(variable.Representation)))})",
        _ => spelling.Type(Representation.Tuple),
    };

    /// <summary>The bundle of the <see cref="Parameters"/>.</summary>
    public string Value => variables.Length switch
    {
        0 => "0",
        <= LongestTuple => $"({string.Join(", ", Each((_, i) => "v" + i))})",
        _ => spelling.Tuple(Each((variable, i) => spelling.Convert("v" + i, variable.Representation, Representation.Uniform))),
    };

    /// <summary>The variables, inside an <see cref="Opening"/>.</summary>
    public string[] Items => Each((variable, i) => variables.Length switch
    {
        1 => "held",
        <= LongestTuple => $"held.Item{i + 1}",
        _ => spelling.Convert($"held[{i}]", Representation.Uniform, variable.Representation),
    });

    /// <summary>The body of a lambda that reads a bundle and returns an expression over its <see cref="Items"/>.</summary>
    public string Opening(string bundle, string result) => variables.Length == 0 ? result : $"{{ ref readonly {Type} held = ref {bundle}; return {result}; }}";

    private string[] Each(Func<Local, int, string> text) => [.. variables.Select(text)];
}
