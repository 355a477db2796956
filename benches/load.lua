-- wrk script: sends prepared requests in turn and checks every answer.
-- Arguments: a file of raw requests, each ended by a zero byte; text that every body must hold.

local threads, requests, turn, marker = {}, {}, 0, nil

-- Globals, so that done() can read them from each thread.
unexpected, example = 0, ""

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  local file = assert(io.open(args[1], "rb"))
  for raw in file:read("*a"):gmatch("[^%z]+") do
    table.insert(requests, raw)
  end
  file:close()
  marker = args[2]
end

function request()
  turn = turn % #requests + 1
  return requests[turn]
end

function response(status, _, body)
  if status ~= 200 or not body:find(marker, 1, true) then
    unexpected = unexpected + 1
    example = status .. " " .. body:sub(1, 200):gsub("%s+", " ")
  end
end

function done(summary, latency)
  local errors = summary.errors
  local failed, seen = errors.connect + errors.read + errors.write + errors.timeout, ""
  for _, thread in ipairs(threads) do
    failed = failed + thread:get("unexpected")
    seen = seen .. thread:get("example")
  end
  print(("result\t%d\t%d\t%d\t%d\t%s"):format(
    summary.requests, summary.duration, latency:percentile(99), failed, seen))
end
