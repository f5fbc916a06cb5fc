local function search(is_wall, steps, queue, moves, cells, start)
  for cell = 1, cells do steps[cell] = -1 end
  steps[start] = 0
  queue[1] = start
  local head, tail = 1, 1
  while head <= tail do
    local here = queue[head]
    head = head + 1
    for move = 1, 4 do
      local there = here + moves[move]
      if not is_wall[there] and steps[there] < 0 then
        steps[there] = steps[here] + 1
        tail = tail + 1
        queue[tail] = there
      end
    end
  end
  return tail + steps[queue[tail]]
end

local rounds = io.read("*n")
local side = 200
local cells = side * side
local is_wall = {}
local seed = 1
for y = 0, side - 1 do
  for x = 1, side do
    seed = (seed * 421 + 54773) % 4999999
    is_wall[y * side + x] = x == 1 or y == 0 or x == side or y == side - 1 or seed % 5 == 0
  end
end

local steps, queue = {}, {}
local moves = {1, -1, side, -side}

local total = 0
for round = 0, rounds - 1 do
  local start = (round % 198 + 1) * side + round * 7 % 198 + 2
  total = total + search(is_wall, steps, queue, moves, cells, start)
end
print(total)
