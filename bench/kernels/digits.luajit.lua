-- LuaJIT has no integer division.
local floor = math.floor

local function multiply(number, length, factor)
  local carry = 0
  for i = 1, length do
    local product = number[i] * factor + carry
    number[i] = product % 10000
    carry = floor(product / 10000)
  end
  while carry > 0 do
    length = length + 1
    number[length] = carry % 10000
    carry = floor(carry / 10000)
  end
  return length
end

local n = io.read("*n")
local number = {1}
local length = 1
for factor = 2, n do length = multiply(number, length, factor) end

local sum = 0
for i = 1, length do
  local rest = number[i]
  while rest > 0 do
    sum = sum + rest % 10
    rest = floor(rest / 10)
  end
end
print(sum)
