System.Console.WriteLine(Fresh.Numbers.Factorial(5));
