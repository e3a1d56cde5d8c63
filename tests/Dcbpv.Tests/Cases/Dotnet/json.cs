using System;
using System.Collections.Generic;
using System.Linq;
using System.Text.Json;
using Dcbpv.Runtime;
using static Dotnet.Json;

namespace Dotnet;

public static class JsonCheck
{
    sealed record Envelope(Shape Shape, List<Percent> Parts);

    static bool Survives<T>(T value) => Equals(value, JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value)));

    static object? Try(Func<object?> run)
    {
        try { return run(); }
        catch (Exception thrown) { return thrown is JsonException or ArgumentException ? "refused" : thrown.GetType().Name; }
    }

    static object? Read<T>(string json) => Try(() => JsonSerializer.Deserialize<T>(json));

    public static string Run()
    {
        var all = new All(true, default, 'é', [1, 255], (double.NaN, 0.1, 1.50m), new Option<Option<string>>.Some(new Option<string>.None()), new Fin(2),
            new Uri("https://a.example/"), (1, 2, 3, 4, 5, 6, 7, long.MinValue, new Shape.Point()));
        var envelope = JsonSerializer.Deserialize<Envelope>(JsonSerializer.Serialize(new Envelope(new Shape.Point(), [new(7)])));
        var info = DataJsonConverter.TypeInfo<Shape>();
        Vec<(string, long)> pairs = new Vec<(string, long)>.Cons(("a", 1), new Vec<(string, long)>.Nil());
        return string.Join(" | ",
            $"{JsonSerializer.Serialize<Shape>(new Shape.Rect(2, 3))} {JsonSerializer.Serialize(new Basket([new(5)]), JsonSerializerOptions.Web)}",
            string.Join(" ",
                Survives(all),
                Survives(new Shape.Rect(2, 3)),
                Survives(pairs),
                Survives(Enumerable.Range(0, 100_000).ToConsList()),
                envelope is { Shape: Shape.Point, Parts: [{ Value: 7 }] },
                JsonSerializer.Deserialize<Basket>("""{"LINEITEMS":[{"value":"5"}]}""", JsonSerializerOptions.Web) == new Basket([new(5)]),
                JsonSerializer.Deserialize(JsonSerializer.Serialize(new Shape.Point(), info), info) is Shape.Point),
            string.Join(" ",
                Read<Percent>("""{"Value":101}"""),
                Read<Percent>("""{"Value":-1}"""),
                Read<Percent>("{}"),
                Read<Basket>("""{"LineItems":[null]}"""),
                Read<Pair>("""{"Both":{"$type":"Nil"}}"""),
                Read<Shape>("""{"$type":"Circle"}"""),
                Read<Shape.Rect>("""{"$type":"Point"}"""),
                Read<Shape>("[1]")),
            $"{Seat(JsonSerializer.Deserialize<Fin>("""{"Value":1}""")!)} {Try(() => Seat(JsonSerializer.Deserialize<Fin>("""{"Value":2}""")!))}",
            Try(() => JsonSerializer.Serialize(new Json.Lazy(() => 1))));
    }
}
