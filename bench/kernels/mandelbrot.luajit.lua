-- LuaJIT has no integer division.
local floor = math.floor

local function iterations(cx, cy)
  local x, y = 0, 0
  for i = 0, 199 do
    local xx = floor(x * x / 4096)
    local yy = floor(y * y / 4096)
    if xx + yy > 16384 then return i end
    y = floor((x * y + 67108864) / 2048) - 32768 + cy
    x = xx - yy + cx
  end
  return 200
end

local n = io.read("*n")
local total = 0
for row = 0, n - 1 do
  for column = 0, n - 1 do
    total = total + iterations(floor(column * 12288 / n) - 8192, floor(row * 12288 / n) - 6144)
  end
end
print(total)
