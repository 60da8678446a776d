// The gallery has no backend. This answers as an ASP.NET Core endpoint does; an app would call fetch().
const createAccount = async data => {
  const errors = {
    ...(!data.get('email').includes('@') && { Email: ['The address is not valid'] }),
    ...(!data.get('address.city') && { 'Address.City': ['The city is required'] }),
    ...(!data.has('acceptsTerms') && { AcceptsTerms: ['Accept the terms to go on'] }),
    ...(data.get('email').endsWith('@example.org') && { '': ['This domain has no seats left'] }),
  };
  if (!Object.keys(errors).length) return new Response(null, { status: 201 });
  return Response.json({ title: 'Validation failed', status: 400, errors }, { status: 400 });
};

export const SignUp = () => {
  const $busy = $(false);

  return _form(
    {
      $busy,
      novalidate: true,
      onsubmit: (_, data) => createAccount(data),
      onsuccess: () => _toast({ type: 'success' }, 'Account created'),
    },
    _input({ label: 'Email', name: 'email', type: 'email' }),
    _input({ label: 'City', name: 'address.city' }),
    _checkbox({ label: 'I accept the terms', name: 'acceptsTerms' }),
    _button({ class: 'btn-primary self-start', $loading: $busy }, 'Create account'),
  );
};
