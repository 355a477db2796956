-- wrk script: sends prepared requests in turn and checks every answer. The other scripts build on it.
-- Arguments: a file of raw requests, each ended by a zero byte; the status of every answer; text that every body holds.

local threads, turn, expected, marker = {}, 0, nil, nil

-- Globals, so that done() can read them from each thread. `kept` is text for the caller.
requests, unexpected, example, kept = {}, 0, "", {}

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  local file = assert(io.open(args[1], "rb"))
  for raw in file:read("*a"):gmatch("[^%z]+") do
    table.insert(requests, raw)
  end
  file:close()
  expected, marker = tonumber(args[2]), args[3]
end

function request()
  turn = turn % #requests + 1
  return requests[turn]
end

function complain(status, body)
  unexpected = unexpected + 1
  example = status .. " " .. body:sub(1, 200):gsub("%s+", " ")
end

function response(status, _, body)
  if status ~= expected or not body:find(marker, 1, true) then
    complain(status, body)
  end
end

function done(summary, latency)
  local errors = summary.errors
  local failed, seen, texts = errors.connect + errors.read + errors.write + errors.timeout, "", {}
  for _, thread in ipairs(threads) do
    failed = failed + thread:get("unexpected")
    seen = seen .. thread:get("example")
    for _, text in pairs(thread:get("kept")) do
      table.insert(texts, text)
    end
  end
  -- wrk's `status` counts the answers from 400 up.
  print(("result\t%d\t%d\t%d\t%d\t%d\t%s\t%s"):format(
    summary.requests, errors.status, summary.duration, latency:percentile(99), failed, table.concat(texts, " "), seen))
end
