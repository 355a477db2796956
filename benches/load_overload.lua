-- wrk script: as load.lua, but the server may also answer 503 with Retry-After.

require("load")

local check = response

function response(status, headers, body)
  if status ~= 503 or not (headers["retry-after"] or headers["Retry-After"]) then
    check(status, headers, body)
  end
end
