-- wrk script: sends each request once, keeps the token or code in each answer, and says when all are answered.

require("load")

local check, sent, answered = response, -1, 0

function request()
  sent = sent + 1
  -- wrk only inspects the first request that it asks for. An empty one leaves its connection idle.
  return requests[math.max(sent, 1)] or ""
end

function response(status, headers, body)
  check(status, headers, body)
  answered = answered + 1
  kept[answered] = body:match('"refresh_token":"([^"]+)"')
    or body:match('"access_token":"([^"]+)"')
    or (headers["location"] or ""):match("[?&]code=([^&]+)")
  if answered == #requests then
    print("all answered")
    io.stdout:flush()
  end
end
