namespace Facade;

public static class BrokenCheck
{
    public static long Run(Broken.IUsers users) =>
        Broken.Area(new Broken.Shape.Square(1)) + Broken.Area(new Broken.Shape.Blob("any")) + Broken.Body(1).Length + Broken.Parameter(a: 1, b: 2)
        + (Broken.Result(1) is null ? 0 : 1) + Broken.Row(1, users) + Broken.Greet(users).Length + Broken.Limit + Broken.Fine(1);
}
