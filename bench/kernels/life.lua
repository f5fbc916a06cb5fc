local function advance(board, next, side)
  for y = 1, side - 2 do
    for x = 2, side - 1 do
      local at = y * side + x
      local around = board[at - side - 1] + board[at - side] + board[at - side + 1]
        + board[at - 1] + board[at + 1]
        + board[at + side - 1] + board[at + side] + board[at + side + 1]
      if around == 3 or (around == 2 and board[at] == 1) then next[at] = 1 else next[at] = 0 end
    end
  end
end

local generations = io.read("*n")
local side = 150
local board, other = {}, {}
for i = 1, side * side do board[i], other[i] = 0, 0 end

local seed = 1
for y = 1, side - 2 do
  for x = 2, side - 1 do
    seed = (seed * 421 + 54773) % 4999999
    if seed % 3 == 0 then board[y * side + x] = 1 end
  end
end

for _ = 1, generations, 2 do
  advance(board, other, side)
  advance(other, board, side)
end

local check = 0
for i = 1, side * side do check = (check * 31 + board[i]) % 1000003 end
print(check)
