#nullable enable
using System;
using System.Security.Cryptography;

namespace Gwar.Auth
{
    /// <summary>The system's secure random source.</summary>
    internal static class Entropy
    {
        public static string GuestKey() => Bytes.ToHex(Draw(32), 32);

        /// <summary>From 0 to 1. Mono seeds <c>Random</c> with the time, which a crowd of players shares.</summary>
        public static double Fraction() => BitConverter.ToUInt16(Draw(2), 0) / (double)ushort.MaxValue;

        private static byte[] Draw(int count)
        {
            var bytes = new byte[count];
            using var source = RandomNumberGenerator.Create();
            source.GetBytes(bytes);
            return bytes;
        }
    }
}
