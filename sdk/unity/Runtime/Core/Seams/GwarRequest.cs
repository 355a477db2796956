#nullable enable
using System;

namespace Gwar.Auth
{
    /// <summary>What an <see cref="IGwarTransport"/> sends. It holds secrets: never log it.</summary>
    public sealed class GwarRequest
    {
        internal GwarRequest(Uri url, ApiCall call, string? language, TimeSpan timeout)
        {
            Url = url;
            Method = call.Method;
            Body = call.Body;
            ContentType = call.ContentType;
            Authorization = call.Token == null ? null : "Bearer " + call.Token;
            AcceptLanguage = language;
            Timeout = timeout;
        }

        /// <summary>The whole address.</summary>
        public Uri Url { get; }

        /// <summary>GET, POST or DELETE.</summary>
        public string Method { get; }

        /// <summary>The body, to be sent as UTF-8, or null for none.</summary>
        public string? Body { get; }

        /// <summary>The <c>Content-Type</c> header that goes with a body.</summary>
        public string ContentType { get; }

        /// <summary>The <c>Authorization</c> header, or null for none.</summary>
        public string? Authorization { get; }

        /// <summary>The <c>Accept-Language</c> header, or null for none.</summary>
        public string? AcceptLanguage { get; }

        /// <summary>How long the whole answer may take.</summary>
        public TimeSpan Timeout { get; }
    }
}
