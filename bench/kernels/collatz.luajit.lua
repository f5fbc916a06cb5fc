-- LuaJIT has no integer division, and needs none here.
local function steps(n)
  local count = 0
  while n ~= 1 do
    if n % 2 == 0 then n = n / 2 else n = 3 * n + 1 end
    count = count + 1
  end
  return count
end

local rounds = io.read("*n")
local total = 0
for round = 0, rounds - 1 do
  for start = 1, 99999 - round do total = total + steps(start) end
end
print(total)
