import { ListwrightError } from '../../contract/errors.ts';
import type { Contract } from '../../contract/model.ts';
import type { LoginOptions } from '../options.ts';
import type { Exchange, HttpRequest } from './exchange.ts';
import { oauthTokens, type Post } from './oauth.ts';
import { TOKEN_SLOT } from './secrets.ts';
import type { Target } from './target.ts';
import { runTokenCommand } from './token-command.ts';

type TokenSource = () => string | Promise<string>;

interface Token {
  value: Promise<string>;
  /** A token that replaced another and has never worked is not renewed: the next would be refused too. */
  mayRenew: boolean;
}

export function loginFor(
  { oauth, tokenCommand }: LoginOptions,
  contract: Contract | undefined,
  target: Target,
  post: Post,
): Login | undefined {
  if (oauth && tokenCommand) throw new ListwrightError('Log in with either OAuth or --token-command, not both.');
  if (oauth) return new Login(oauthTokens(oauth, contract, target, post), target);
  if (!tokenCommand) return undefined;
  return new Login(typeof tokenCommand === 'string' ? () => runTokenCommand(tokenCommand) : tokenCommand, target);
}

/** Puts a token into requests as they leave. Everywhere else they hold only its slot, so renewing it changes none. */
export class Login {
  readonly #source: TokenSource;
  readonly #target: Target;
  #token: Token | undefined;

  constructor(source: TokenSource, target: Target) {
    this.#source = source;
    this.#target = target;
  }

  /** @throws ListwrightError when no token can be had */
  async send<T extends Exchange>(request: HttpRequest, send: (signed: HttpRequest) => Promise<T>): Promise<T> {
    const name = this.#target.tokenHeader ?? '';
    const template = request.headers[name];
    if (template !== this.#target.headerValue(name)) return send(request);
    const sendWith = async (token: Token): Promise<T> => {
      const signature = template.split(TOKEN_SLOT).join(await token.value);
      const exchange = await send({ ...request, headers: { ...request.headers, [name]: signature } });
      if (exchange.status !== 401) token.mayRenew = true;
      return { ...exchange, request };
    };
    this.#token ??= { value: this.#obtain(name), mayRenew: true };
    const used = this.#token;
    const exchange = await sendWith(used);
    if (exchange.status !== 401 || request.lacksCredential) return exchange;
    // Requests that were refused together share one renewal.
    if (this.#token === used && used.mayRenew) this.#token = { value: this.#obtain(name), mayRenew: false };
    return this.#token === used ? exchange : sendWith(this.#token);
  }

  async #obtain(header: string): Promise<string> {
    const token = String((await this.#source()) ?? '')
      .trim()
      .replace(/^Bearer +/i, '');
    if (token === '') throw new ListwrightError('The login gave an empty token.');
    if (!/^[!-~]+$/.test(token))
      throw new ListwrightError('The login gave more than a token: it must be one word of ASCII, on one line.');
    this.#target.secrets.add(header, token);
    return token;
  }
}
