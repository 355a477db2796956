#nullable enable
namespace Gwar.Auth
{
    /// <summary>What came of a <see cref="GwarRequest"/>.</summary>
    public sealed class GwarResponse
    {
        /// <summary>An answer, with any status.</summary>
        public GwarResponse(int status, string body, string? retryAfter = null)
        {
            Status = status;
            Body = body;
            RetryAfter = retryAfter;
        }

        /// <summary>No whole answer came in time.</summary>
        public static GwarResponse TimedOut { get; } = new GwarResponse(0, "");

        /// <summary>The connection could not be made, or broke.</summary>
        public static GwarResponse Broken { get; } = new GwarResponse(0, "");

        /// <summary>The HTTP status, or 0 without an answer.</summary>
        public int Status { get; }

        /// <summary>The body, decoded from UTF-8.</summary>
        public string Body { get; }

        /// <summary>The <c>Retry-After</c> header as it came, or null.</summary>
        public string? RetryAfter { get; }
    }
}
