local function count_primes(limit)
  local is_composite = {}
  for i = 1, limit do is_composite[i] = false end
  local count = 0
  for i = 2, limit do
    if not is_composite[i] then
      count = count + 1
      for j = i + i, limit, i do is_composite[j] = true end
    end
  end
  return count
end

local rounds = io.read("*n")
local total = 0
for round = 0, rounds - 1 do total = total + count_primes(100000 + round) end
print(total)
