#nullable enable
using System;

namespace Gwar.Auth
{
    /// <summary>How a call ended. A refusal or an outage is an <see cref="Error"/>, never an exception.</summary>
    public class GwarResult
    {
        internal GwarResult(GwarError? error) => Error = error;

        /// <summary>Whether the call succeeded.</summary>
        public bool Ok => Error == null;

        /// <summary>Why the call failed, or null if it succeeded.</summary>
        public GwarError? Error { get; }

        /// <summary>A failure.</summary>
        public static implicit operator GwarResult(GwarError error) => new GwarResult(error);

        /// <summary>Whether the call failed with this <see cref="GwarError.Code"/>.</summary>
        public bool FailedWith(string code) => Error != null && Error.Code == code;
    }

    /// <summary>How a call ended, and what it gave.</summary>
    public sealed class GwarResult<T> : GwarResult
    {
        private readonly T _value;

        internal GwarResult(T value) : base(null) => _value = value;

        private GwarResult(GwarError error) : base(error) => _value = default!;

        /// <summary>What the call gave. Check <see cref="GwarResult.Ok"/> first.</summary>
        /// <exception cref="InvalidOperationException">The call failed.</exception>
        public T Value => Ok ? _value : throw new InvalidOperationException($"The call failed with {Error}");

        /// <summary>A failure.</summary>
        public static implicit operator GwarResult<T>(GwarError error) => new GwarResult<T>(error);
    }
}
