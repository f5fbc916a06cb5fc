local function turns(order, stack, n)
  for i = 1, n do stack[i] = order[i] end
  local count = 0
  while stack[1] ~= 1 do
    local low, high = 1, stack[1]
    while low < high do
      stack[low], stack[high] = stack[high], stack[low]
      low = low + 1
      high = high - 1
    end
    count = count + 1
  end
  return count
end

local n = io.read("*n")
local order, stack, swaps = {}, {}, {}
for i = 1, n do order[i], swaps[i] = i, 1 end

local total = 0
local level = 2
while level <= n do
  if swaps[level] < level then
    local other = level % 2 == 0 and swaps[level] or 1
    order[other], order[level] = order[level], order[other]
    total = total + turns(order, stack, n)
    swaps[level] = swaps[level] + 1
    level = 2
  else
    swaps[level] = 1
    level = level + 1
  end
end
print(total)
