// Shared by the page and the game server.

/** gwar-auth's public URL, which is also the issuer of its tickets. */
export const AUTH_URL = "http://localhost:8000";

export const GAME_PORT = 3000;

/** This game server's name. It accepts only tickets that were made out to it. */
export const AUDIENCE = "asteroid-mine";
