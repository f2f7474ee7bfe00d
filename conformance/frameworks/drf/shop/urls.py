"""Stock Django REST framework. FIXED=1 adds the tie-breaker that OrderingFilter lacks."""

import os

import django_filters
from django.urls import include, path
from django_filters.rest_framework import DjangoFilterBackend, FilterSet
from drf_spectacular.views import SpectacularAPIView
from rest_framework import filters, pagination, routers, serializers, viewsets

from .models import Item, Owner

TIE_BREAKER = ["id"] if os.environ.get("FIXED") == "1" else []


class Ordering(filters.OrderingFilter):
    def get_ordering(self, request, queryset, view):
        return [*super().get_ordering(request, queryset, view), *TIE_BREAKER]


class ItemSerializer(serializers.ModelSerializer):
    class Meta:
        model = Item
        fields = "__all__"


class OwnerSerializer(serializers.ModelSerializer):
    class Meta:
        model = Owner
        fields = "__all__"


class ItemFilter(FilterSet):
    min_price = django_filters.NumberFilter(field_name="price", lookup_expr="gte")
    created = django_filters.DateFromToRangeFilter(field_name="created_at")

    class Meta:
        model = Item
        fields = {
            "title": ["exact", "icontains", "iexact", "istartswith"],
            "status": ["exact", "in"],
            "is_active": ["exact"],
            "owner": ["exact"],
            "owner__name": ["exact"],
            "price": ["lte", "range"],
            "quantity": ["isnull", "gt"],
            "created_at": ["gte", "lt", "date"],
        }


class Pages(pagination.PageNumberPagination):
    page_size_query_param = "page_size"
    max_page_size = 100


class Cursor(pagination.CursorPagination):
    ordering = "-created_at"


class Items(viewsets.ModelViewSet):
    queryset = Item.objects.all()
    serializer_class = ItemSerializer
    pagination_class = Pages
    filter_backends = [DjangoFilterBackend, filters.SearchFilter, Ordering]
    filterset_class = ItemFilter
    search_fields = ["title", "description"]
    ordering = ["id"]
    ordering_fields = ["title", "price", "quantity", "created_at"]


class OffsetItems(Items):
    pagination_class = pagination.LimitOffsetPagination


class CursorItems(Items):
    pagination_class = Cursor
    ordering = ["-created_at"]


class Owners(viewsets.ModelViewSet):
    queryset = Owner.objects.order_by("id")
    serializer_class = OwnerSerializer


router = routers.DefaultRouter()
router.register("items", Items, "items")
router.register("offset", OffsetItems, "offset")
router.register("cursor", CursorItems, "cursor")
router.register("owners", Owners, "owners")

urlpatterns = [path("api/schema/", SpectacularAPIView.as_view()), path("api/", include(router.urls))]
