# Builds the calculator with sdtc, flex and a C compiler. `make YACC=bison` works too.

YACC = sdtc-yacc
LEX = flex

calculator: calculator.tab.c lex.yy.c
	$(CC) $(CFLAGS) -o $@ calculator.tab.c lex.yy.c -lm

# -d also writes calculator.tab.h, for the scanner, and -v writes calculator.output.
calculator.tab.c: calculator.y
	$(YACC) -dv calculator.y

lex.yy.c: scanner.l
	$(LEX) scanner.l

clean:
	rm -f calculator calculator.tab.c calculator.tab.h calculator.output lex.yy.c

.PHONY: clean

# Switch off make's own rules, which would turn calculator.y into calculator.c.
.SUFFIXES:
