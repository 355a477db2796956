-- wrk script: trades each refresh token once, and queues the one that comes back. Keeps those that were never sent.
-- The file holds a request up to the value of its last header, Content-Length, and then the tokens.

require("load")

local prepare, check, first, last, head = init, response, 1, 0, nil

function init(args)
  prepare(args)
  head = table.remove(requests, 1)
  kept, last = requests, #requests
end

function request()
  local token = kept[first]
  if not token then
    complain(0, "no refresh token is left")
    return ""
  end
  kept[first], first = nil, first + 1
  local body = '{"refresh_token":"' .. token .. '"}'
  return head .. #body .. "\r\n\r\n" .. body
end

function response(status, headers, body)
  check(status, headers, body)
  local token = body:match('"refresh_token":"([^"]+)"')
  if not token then
    return complain(status, body)
  end
  last = last + 1
  kept[last] = token
end
