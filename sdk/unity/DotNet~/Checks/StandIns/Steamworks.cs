// As UnityEngine.cs, for Steamworks.NET.
using System;

namespace Steamworks
{
    public enum EResult { k_EResultNone, k_EResultOK }

    /// <summary>A struct with equality operators in the real library.</summary>
    public enum HAuthTicket { Invalid }

    internal struct GetTicketForWebApiResponse_t
    {
        public HAuthTicket m_hAuthTicket;
        public EResult m_eResult;
        public int m_cubTicket;
        public byte[] m_rgubTicket;
    }

    public sealed class Callback<T> : IDisposable
    {
        public delegate void DispatchDelegate(T param);

        internal static DispatchDelegate? Listener { get; private set; }

        public static Callback<T> Create(DispatchDelegate func)
        {
            Listener = func;
            return new Callback<T>();
        }

        public void Dispose() => Listener = null;
    }

    public static class SteamUser
    {
        internal static HAuthTicket Open { get; private set; }

        public static HAuthTicket GetAuthTicketForWebApi(string pchIdentity) => Open = (HAuthTicket)7;

        public static void CancelAuthTicket(HAuthTicket hAuthTicket) => Open = HAuthTicket.Invalid;
    }
}
