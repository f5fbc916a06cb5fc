local function multiply(a, b, c, n)
  for i = 0, n - 1 do
    for j = 1, n do
      local sum = 0
      for k = 0, n - 1 do sum = sum + a[i * n + k] * b[k * n + j] end
      c[i * n + j] = sum
    end
  end
end

local n = io.read("*n")
local a, b, c = {}, {}, {}
for i = 0, n * n - 1 do
  a[i] = i % 7
  b[i + 1] = i % 11
end
multiply(a, b, c, n)

local check = 0
for i = 1, n * n do check = (check * 31 + c[i]) % 1000003 end
print(check)
