using Dcbpv.Tests.Harness;

namespace Dcbpv.Tests.Facade;

public class ExternTests
{
    [Theory]
    [InlineData("\nextern def size(text: String): Int = \"text.Lenght\";", "CS1061", 2, 44)]
    [InlineData("extern def size(text: String): Int = \"\"\"\n    text\n    \"\"\";", "CS0029", 2, 5)]
    [InlineData("extern type Url = \"System.Url\"; export def same(a: Url): List(Url) = [a];", "CS0234", 1, 27)]
    public void AMistakeInTheCSharpIsOneErrorInsideItsString(string source, string code, int line, int column)
    {
        var error = Assert.Single(Cbpv.Project(source).Build().CSharpErrors);
        var place = error.Location.GetMappedLineSpan();
        Assert.Equal((code, "Test.cbpv", line, column), (error.Id, Path.GetFileName(place.Path), place.StartLinePosition.Line + 1, place.StartLinePosition.Character + 1));
    }

    [Fact]
    public void ABrokenPromiseNamesTheExtern() => Assert.Equal(
        "The result of the extern 'lie' breaks the promise 'Nat', since -1 is negative.",
        Assert.ThrowsAny<ArgumentException>(() => Cbpv.Run("extern def lie(): Nat = \"-1L\"; export def run(): Nat = lie();")).Message);
}
