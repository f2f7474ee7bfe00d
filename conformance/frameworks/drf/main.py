import os

import django
from django.conf import settings
from django.core.management import call_command
from django.core.servers.basehttp import ThreadedWSGIServer, WSGIRequestHandler
from django.core.wsgi import get_wsgi_application

from rows import OWNER_COUNT, rows

settings.configure(
    SECRET_KEY="test",
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF="shop.urls",
    USE_TZ=True,
    TIME_ZONE="UTC",
    DEFAULT_AUTO_FIELD="django.db.models.AutoField",
    EMAIL_BACKEND="django.core.mail.backends.dummy.EmailBackend",
    MIDDLEWARE=["django.middleware.common.CommonMiddleware"],
    DATABASES={"default": {"ENGINE": "django.db.backends.postgresql", "NAME": "postgres"}},
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True}],
    INSTALLED_APPS=[
        "django.contrib.auth",
        "django.contrib.contenttypes",
        "rest_framework",
        "rest_framework.authtoken",
        "django_filters",
        "drf_spectacular",
        "shop",
    ],
    REST_FRAMEWORK={
        "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
        "PAGE_SIZE": 25,
        "DEFAULT_PAGINATION_CLASS": "rest_framework.pagination.PageNumberPagination",
        "DEFAULT_AUTHENTICATION_CLASSES": [
            "rest_framework.authentication.SessionAuthentication",
            "rest_framework.authentication.TokenAuthentication",
        ],
        "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    },
)


def seed():
    # Models can be imported only once Django is set up.
    from django.contrib.auth.models import User
    from rest_framework.authtoken.models import Token
    from shop.models import Item, Owner

    Token.objects.create(user=User.objects.create(username="demo"), key="demotoken0123456789")
    Owner.objects.bulk_create(Owner(name=name) for name in ["Ann", "bob", "Cy"][:OWNER_COUNT])
    Item.objects.bulk_create(Item(**row) for row in rows())


django.setup()
call_command("migrate", run_syncdb=True, verbosity=0)
seed()

# The server of `runserver`, which would not say what port it got.
server = ThreadedWSGIServer(("127.0.0.1", int(os.environ.get("PORT", 0))), WSGIRequestHandler)
server.set_app(get_wsgi_application())
print(f"Ready on http://127.0.0.1:{server.server_port}", flush=True)
server.serve_forever()
