using System;
using System.Globalization;
using System.Linq;
using System.Net;
using System.Reflection;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    /// <summary>Runs each public method of the classes named "…Checks", and prints a line of JSON for each.</summary>
    internal static class Program
    {
        /// <param name="args">The server's URL, the stage's, and optionally a part of the checks' names.</param>
        private static void Main(string[] args)
        {
            // Mono allows two connections to a host, and the checks hold some open.
            ServicePointManager.DefaultConnectionLimit = 64;
            // A decimal comma and a dotless i show up code that depends on the player's language.
            CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo("tr-TR");
            var checks = typeof(Program).Assembly.GetTypes()
                .Where(type => type.Name.EndsWith("Checks", StringComparison.Ordinal))
                .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static));
            foreach (var check in checks)
            {
                var name = $"{check.DeclaringType.Name}.{check.Name}";
                if (args.Length < 3 || name.Contains(args[2]))
                {
                    CultureInfo.CurrentUICulture = CultureInfo.InvariantCulture;
                    var failure = Run(check, new Scene(args[0], new Stage(args[1])));
                    Console.WriteLine(new JsonObject { ["name"] = name, ["failure"] = failure });
                }
            }
        }

        private static string? Run(MethodInfo check, Scene scene)
        {
            try
            {
                MainThread.Run(async () =>
                {
                    await scene.Stage.ResetAsync();
                    var arguments = check.GetParameters().Select(_ => (object)scene).ToArray();
                    await (check.Invoke(null, arguments) as Task ?? Task.CompletedTask);
                });
                return null;
            }
            catch (Exception failure)
            {
                return failure.ToString();
            }
        }
    }
}
