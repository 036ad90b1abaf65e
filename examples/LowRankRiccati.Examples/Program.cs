using LowRankRiccati.Examples;

return Runner.Run(args, Console.Out, Console.Error);
