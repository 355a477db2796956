using System;
using System.Runtime.CompilerServices;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    internal static class Expect
    {
        public static void True(bool holds, string claim, [CallerLineNumber] int line = 0)
        {
            if (!holds)
            {
                throw new InvalidOperationException($"Line {line}: expected that {claim}.");
            }
        }

        public static void Equal<T>(T expected, T actual, [CallerLineNumber] int line = 0) =>
            True(Equals(expected, actual), $"<{actual}> is <{expected}>", line);

        public static TException Throws<TException>(Func<object?> action, [CallerLineNumber] int line = 0)
            where TException : Exception
        {
            try
            {
                _ = action();
            }
            catch (TException thrown)
            {
                return thrown;
            }
            throw new InvalidOperationException($"Line {line}: expected a {typeof(TException).Name}.");
        }

        public static async Task<T> Ok<T>(this Task<GwarResult<T>> call, [CallerLineNumber] int line = 0)
        {
            var result = await call;
            Equal(null, result.Error, line);
            return result.Value;
        }

        public static async Task Ok(this Task<GwarResult> call, [CallerLineNumber] int line = 0) =>
            Equal(null, (await call).Error, line);

        public static async Task<GwarError> Fails<T>(this Task<T> call, string code, [CallerLineNumber] int line = 0)
            where T : GwarResult
        {
            var result = await call;
            True(!result.Ok && result.Error!.Code == code, $"<{result.Error}> is {code}", line);
            True(result.Error!.Message.Length > 0, "the error has a message", line);
            return result.Error;
        }
    }
}
